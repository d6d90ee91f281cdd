@echo off
rem Runs Wend. JAVA_HOME chooses the Java, 17 or later, and JAVA_OPTS gives it options.
rem There are no blocks in brackets here: a bracket in a path would close them.
setlocal EnableExtensions DisableDelayedExpansion

set "WEND_JAR=%~dp0..\wend.jar"
if not exist "%WEND_JAR%" goto no_jar

set "WEND_JAVA="
if defined JAVA_HOME goto java_home
for %%J in (java.exe) do set "WEND_JAVA=%%~$PATH:J"
goto check_java
:java_home
set "WEND_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:check_java
if not exist "%WEND_JAVA%" goto no_java

rem The JVM's flags. JAVA_OPTS follows them, and so wins.
rem The JVM's own warnings would otherwise go to standard output, into the plan.
set "WEND_FLAGS=-Xlog:disable -Xlog:all=warning:stderr"
rem Java refuses a second collector, and a file of options may name one.
set | findstr /r /i /c:"^[^=]*JAVA[^=]*OPT[^=]*=.*-XX:+Use.*GC" /c:"^[^=]*JAVA[^=]*OPT[^=]*=.*@" >nul
if errorlevel 1 set "WEND_FLAGS=%WEND_FLAGS% -XX:+UseSerialGC"

"%WEND_JAVA%" %WEND_FLAGS% %JAVA_OPTS% -jar "%WEND_JAR%" %*
exit /b %ERRORLEVEL%

:no_jar
>&2 echo wend: cannot find wend.jar; leave this script in the unpacked archive
exit /b 2

:no_java
>&2 echo wend: cannot find java.exe; install Java 17 or later, or correct JAVA_HOME
exit /b 2
