@echo off
rem Runs Saddlepath. JAVA_HOME chooses the Java, SADDLEPATH_JAVA_OPTIONS adds options such as -Xmx8g, and
rem SADDLEPATH_PLUGINS names another folder for plugins.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined SADDLEPATH_PLUGINS set "SADDLEPATH_PLUGINS=%~dp0..\plugins"

set "MAJOR=0"
for /f tokens^=2^ delims^=^"^.^- %%v in ('call "%JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do set /a "MAJOR=%%v"
if %MAJOR% LSS 17 (
  echo saddlepath: Java 17 or later is needed. Install a newer one, or point JAVA_HOME at it. 1>&2
  exit /b 2
)

"%JAVA%" -XX:+UseSerialGC -Xms128m -XX:-UsePerfData --add-modules jdk.incubator.vector ^
  -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 "-Dsaddlepath.plugins=%SADDLEPATH_PLUGINS%" ^
  %SADDLEPATH_JAVA_OPTIONS% --module-path "%~dp0..\lib" --class-path "%~dp0..\lib\workbooks\*" ^
  --module org.saddlepath.launcher.cli/org.saddlepath.launcher.cli.Main %*
exit /b %ERRORLEVEL%
