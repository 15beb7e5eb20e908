@echo off
rem Builds Pecia if it has not been built, then runs it. After a change, delete app\target\launcher to build again.
setlocal
set "build=%~dp0app\target\launcher"
if not exist "%build%\stamp" (
    echo pecia: building; the first time, this downloads its libraries... 1>&2
    call mvn -B -q -Dlauncher -f "%~dp0pom.xml" package 1>&2 || exit /b 2
    type nul > "%build%\stamp"
)
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" "@%~dp0app\java.options" %JAVA_OPTS% -cp "%build%\lib\*" org.pecia.app.cli.Main %*
exit /b %errorlevel%
