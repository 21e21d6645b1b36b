"""The frame around the workspaces: window, menus, files, start page and problems."""
