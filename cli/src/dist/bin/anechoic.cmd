@echo off
rem Starts Anechoic. JAVA_HOME chooses the Java, and ANECHOIC_OPTS adds options for it, such as -Xmx32g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Xms96m -Xmn48m -XX:MaxRAMPercentage=75 -Xss8m %ANECHOIC_OPTS% -jar "%~dp0..\lib\anechoic.jar" %*
if %ERRORLEVEL% equ 9009 echo Error: Anechoic needs Java 17 or later. Put java on the PATH, or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
