@echo off
rem Runs Mort from this checkout, and builds it first if the sources are newer than the build.
setlocal
set "MORT_SELF=%~f0"
set "MORT_ROOT=%~dp0"
if exist "%MORT_ROOT%dsl-grammar\pom.xml" goto located
rem Started through a symbolic link: its target lies in the checkout.
for /f "usebackq delims=" %%P in (`powershell -NoProfile -Command "$link = Get-Item -LiteralPath $env:MORT_SELF; Split-Path ([IO.Path]::Combine($link.DirectoryName, @($link.Target)[0]))"`) do set "MORT_ROOT=%%P\"

:located
set "MORT_JAR=%MORT_ROOT%cli\target\quick\mort-cli.jar"
set "MORT_STAMP=%MORT_ROOT%target\launcher.stamp"
set "MORT_MODULES=cli"
if not "%~1"=="addin" goto check
rem Only the add-ins need the full build, and Node with it.
set "MORT_JAR=%MORT_ROOT%excel-addin\target\quick\mort-excel-addin.jar"
set "MORT_MODULES=cli,excel-addin -Pfull"

:check
if not exist "%MORT_JAR%" goto build
if not exist "%MORT_STAMP%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:MORT_ROOT; $built = (Get-Item -LiteralPath $env:MORT_STAMP).LastWriteTimeUtc; $folders = @(Get-Item *\src\main, *\web\src); $all = $folders + @(Get-Item pom.xml, *\pom.xml) + @($folders | Get-ChildItem -Recurse); if ($all | Where-Object { $_.LastWriteTimeUtc -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo Building Mort; this is needed only on first use and after its sources change. 1>&2
pushd "%MORT_ROOT%"
if exist "%MORT_STAMP%" del "%MORT_STAMP%"
for /d %%M in (*) do if exist "%%M\target\quick" rmdir /s /q "%%M\target\quick"
if not exist target mkdir target
rem Stamped before the build, so that an edit made meanwhile is built next time.
echo built>"%MORT_STAMP%.new"
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true --projects %MORT_MODULES% --also-make package 1>&2 <nul
set "MORT_STATUS=%errorlevel%"
popd
if not "%MORT_STATUS%"=="0" goto failed
move /y "%MORT_STAMP%.new" "%MORT_STAMP%" >nul

:run
rem Without call, which would take the per cent signs out of the arguments. It does not return.
"%MORT_ROOT%cli\src\main\dist\bin\mort.cmd" %*

:failed
echo error: The build of Mort failed. 1>&2
echo hint: It needs JDK 17 or later, Maven, and a network the first time; the lines above say more. 1>&2
exit /b 1
