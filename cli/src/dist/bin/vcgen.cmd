@echo off
rem Runs vcgen from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData %VCGEN_JAVA_OPTS% -jar "%~dp0..\lib\vcgen.jar" %*
exit /b %ERRORLEVEL%
