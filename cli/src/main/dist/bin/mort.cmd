@echo off
rem Runs Mort. JAVA_OPTS passes options to Java.
rem No path stands between brackets, because a bracket in the path would end them.
setlocal
for %%F in ("%~dp0..") do set "MORT_FOLDER=%%~fF"
set "MORT_ARCHIVES=%LOCALAPPDATA%\mort\classes"

set "MORT_JAR=%MORT_FOLDER%\mort-cli.jar"
set "MORT_ADD_INS=%MORT_FOLDER%\add-ins\*"
if not exist "%MORT_FOLDER%\..\..\assembly\zip.xml" goto java
rem In a checkout, the jars are those of its quick build.
for %%F in ("%MORT_FOLDER%\..\..\..\..") do set "MORT_ROOT=%%~fF"
set "MORT_JAR=%MORT_ROOT%\cli\target\quick\mort-cli.jar"
set "MORT_ADD_INS=%MORT_ROOT%\excel-addin\target\quick\mort-excel-addin.jar;%MORT_ROOT%\excel-addin\target\quick\lib\*"

:java
rem A bundle's own Java comes first.
set "MORT_JAVA=%MORT_FOLDER%\runtime\bin\java.exe"
if exist "%MORT_JAVA%" goto run
set "MORT_JAVA=java"
if defined JAVA_HOME set "MORT_JAVA=%JAVA_HOME%\bin\java"
set "MORT_VERSION="
rem It prints a line such as: openjdk full version "17.0.15+6".
for /f "tokens=3,4" %%V in ('call "%%MORT_JAVA%%" -fullversion 2^>^&1') do if "%%~V"=="version" set "MORT_VERSION=%%~W"
if not defined MORT_VERSION goto missing
for /f "delims=.+-" %%V in ("%MORT_VERSION%") do if %%V lss 17 goto old

:run
set "MORT_CLASSES=%MORT_JAR%"
if "%~1"=="addin" set "MORT_CLASSES=%MORT_JAR%;%MORT_ADD_INS%"

rem An archive of classes halves the time to start. Mort makes it in the background after a run.
for %%F in ("%MORT_JAR%") do set "MORT_ARCHIVE=%MORT_ARCHIVES%\%%~zF-%MORT_VERSION%.jsa"
set "MORT_WANTED="
if "%~1"=="run" set "MORT_WANTED=%MORT_ARCHIVE%"
set "MORT_SHARING=-Xshare:auto"
if exist "%MORT_ARCHIVE%" for %%F in ("%MORT_ARCHIVE%") do if not "%%~zF"=="0" set "MORT_SHARING=-XX:SharedArchiveFile=%%~F"

rem The optimising compiler is kept for code that is really hot. Java's own log would go to standard output.
set "MORT_TUNING=-XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:-UsePerfData -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=3000 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=500000"
rem Only the REPL talks to the terminal in native code, which Java 24 and later warn about.
if "%~1"=="repl" set "MORT_TUNING=%MORT_TUNING% --enable-native-access=ALL-UNNAMED"
"%MORT_JAVA%" %MORT_TUNING% "%MORT_SHARING%" "-Dmort.archive=%MORT_WANTED%" %JAVA_OPTS% -cp "%MORT_CLASSES%" org.mortlang.internal.cli.Main %*
exit /b %errorlevel%

:missing
if defined JAVA_HOME echo error: Java was not found in JAVA_HOME, as "%MORT_JAVA%".>&2
if not defined JAVA_HOME echo error: Java was not found.>&2
goto hint

:old
echo error: Mort needs Java 17 or later, but "%MORT_JAVA%" is Java "%MORT_VERSION%".>&2

:hint
echo hint: Install Java 17 or later, and set JAVA_HOME to it; or use a bundle of Mort, which has its own.>&2
exit /b 1
