@echo off
rem Runs the planner on Java 17 or later: the one in JAVA_HOME, or else the one on the PATH.
rem PLANNER_JAVA_OPTS holds further options for the JVM.
setlocal
set "PLANNER_HOME=%~dp0.."
set "PLANNER_JAVA=java"
if defined JAVA_HOME set "PLANNER_JAVA=%JAVA_HOME%\bin\java"

rem A Java that is missing, or older than 17, fails on this option.
"%PLANNER_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1 <nul
if errorlevel 1 (
  echo planner: error: install Java 17 or later, or point JAVA_HOME at it 1>&2
  exit /b 32
)

"%PLANNER_JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable -XX:MaxRAMPercentage=60 ^
  --enable-native-access=ALL-UNNAMED %PLANNER_JAVA_OPTS% ^
  "-Dmilplan.native=%PLANNER_HOME%\lib\native" "-Dmilplan.launcher=%~f0" ^
  -cp "%PLANNER_HOME%\lib\*" milplan.cli.Main %*
exit /b %errorlevel%
