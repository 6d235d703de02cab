@echo off
rem For a double click: adds Mort to Excel, after asking.
setlocal
set "MORT_LAUNCHER=%~dp0bin\mort.cmd"
if not exist "%MORT_LAUNCHER%" goto packed
call "%MORT_LAUNCHER%" addin excel --install %*
set "MORT_STATUS=%errorlevel%"
pause
exit %MORT_STATUS%

:packed
echo Mort is still inside its zip. Right-click the zip, choose Extract All, and use the folder that this makes.
pause
exit 1
