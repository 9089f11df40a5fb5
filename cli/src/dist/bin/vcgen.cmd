@echo off
rem Runs vcgen from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData %VCGEN_JAVA_OPTS% -jar "%~dp0..\lib\vcgen.jar" %*
if not "%ERRORLEVEL%"=="1" exit /b %ERRORLEVEL%
rem A JVM that cannot start exits with 1 too, which would mean "rejected".
"%JAVA%" %VCGEN_JAVA_OPTS% -jar "%~dp0..\lib\vcgen.jar" --version >nul 2>&1 && exit /b 1
echo vcgen: Java cannot start vcgen, which needs Java 17 or later; check VCGEN_JAVA_OPTS 1>&2
exit /b 4
