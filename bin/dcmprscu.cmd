@echo off
rem UNTRIED: nobody has run Filmgate on Windows yet.
"%~dp0filmgate.cmd" dcmprscu %*
