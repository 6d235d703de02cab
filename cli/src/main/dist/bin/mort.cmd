@echo off
rem Runs Mort. JAVA_OPTS passes options to Java.
setlocal
set "MORT_JAVA=java"
if defined JAVA_HOME set "MORT_JAVA=%JAVA_HOME%\bin\java"
"%MORT_JAVA%" -XX:-UsePerfData --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0..\mort-cli.jar;%~dp0..\add-ins\*" org.mortlang.internal.cli.Main %*
exit /b %errorlevel%
