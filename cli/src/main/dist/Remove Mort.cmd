@echo off
rem For a double click: undoes "Set up Mort".
setlocal
set "MORT_LAUNCHER=%~dp0bin\mort.cmd"
if not exist "%MORT_LAUNCHER%" goto packed
echo This takes Mort out of Excel. Close this window to keep it.
pause
call "%MORT_LAUNCHER%" addin excel --uninstall
set "MORT_STATUS=%errorlevel%"
pause
exit %MORT_STATUS%

:packed
echo Mort is still inside its zip. Right-click the zip, choose Extract All, and use the folder that this makes.
pause
exit 1
