@echo off
rem Runs the script of each workbook that is dropped on it, in the sandbox.
setlocal
set "MORT_LAUNCHER=%~dp0bin\mort.cmd"
if not exist "%MORT_LAUNCHER%" goto packed
if "%~1"=="" goto nothing
set "MORT_STATUS=0"

:next
rem The name goes through a variable, since call would expand it a second time.
set "MORT_WORKBOOK=%~f1"
if not exist "%MORT_WORKBOOK%" goto absent
call "%MORT_LAUNCHER%" run --sandbox "%%MORT_WORKBOOK%%"
if errorlevel 1 set "MORT_STATUS=%errorlevel%"
shift
if not "%~1"=="" goto next
if not "%MORT_STATUS%"=="0" goto stay
echo Done. Open the workbook to see the results.
rem Time to read what the script printed, or warned of.
if exist "%SystemRoot%\System32\timeout.exe" "%SystemRoot%\System32\timeout.exe" /t 20 2>nul
exit 0

:nothing
echo Save and close a workbook, such as Starter.xlsx, and drag it onto "Run with Mort".
set "MORT_STATUS=2"
goto stay

:absent
echo error: There is no file "%MORT_WORKBOOK%".
echo hint: Windows cuts the name of a dropped file at an ampersand. Rename the file or its folder.
set "MORT_STATUS=2"

:stay
pause
rem Without /b, so that the rest of a name that was cut is not taken for a command.
exit %MORT_STATUS%

:packed
echo Mort is still inside its zip. Right-click the zip, choose Extract All, and use the folder that this makes.
pause
exit 1
