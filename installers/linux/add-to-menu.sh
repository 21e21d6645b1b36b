#!/bin/sh
# Give this user a menu entry, the .lanewise file type and the `lanewise` command, all for this folder.
# With --remove, take them away again.
set -eu
here=$(dirname "$(readlink -f "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/lanewise.desktop
icon=$data/icons/hicolor/scalable/apps/lanewise.svg
type=$data/mime/packages/lanewise.xml
command=$HOME/.local/bin/lanewise

case ${1:-} in
  --remove)
    rm -f "$entry" "$icon" "$type" "$command"
    echo "Lanewise has left the menu. Delete $here to remove the program."
    ;;
  "")
    install -D -m 644 "$here/lanewise.svg" "$icon"
    install -D -m 644 "$here/lanewise.xml" "$type"
    mkdir -p "$(dirname "$entry")" "$(dirname "$command")"
    ln -sf "$here/lanewise" "$command"
    # A desktop entry is unescaped twice: as a string, then as a command line.
    program=$(printf '%s' "$here/lanewise" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    { grep -v '^Exec=' "$here/lanewise.desktop"; printf 'Exec="%s" %%f\n' "$program"; } >"$entry"
    echo "Lanewise is in the menu. If you move this folder, run this again."
    ;;
  *)
    echo "Usage: $0 [--remove]" >&2
    exit 2
    ;;
esac

# A desktop without these tools finds the files at the next login.
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
