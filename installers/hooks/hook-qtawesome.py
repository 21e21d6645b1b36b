"""Of QtAwesome's twelve fonts, the window uses one."""

from PyInstaller.utils.hooks import collect_data_files

datas = collect_data_files("qtawesome", includes=["fonts/materialdesignicons6-*"])
