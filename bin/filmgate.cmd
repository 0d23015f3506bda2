@echo off
rem UNTRIED: nobody has run Filmgate on Windows yet. For the unpacked archive; a checkout needs "mvn package" first.
setlocal
for %%I in ("%~dp0..") do set "install=%%~fI"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "classes=%install%\lib\filmgate.jar;%install%\lib\*"
if exist "%install%\pom.xml" set "classes=%install%\target\filmgate.jar;%install%\target\lib\*"
if defined FILMGATE_HOME set "classes=%classes%;%FILMGATE_HOME%\lib\*"
"%java%" -XX:+UseSerialGC -XX:-UsePerfData -Xms16m -Xmx352m -Xmn12m -Djava.awt.headless=true %FILMGATE_JAVA_OPTS% "-Dfilmgate.install=%install%" -cp "%classes%" io.filmgate.cli.Main %*
exit /b %errorlevel%
