@echo off
rem ASCII only, and no blocks in round brackets: the folder's name may hold some.
"%~dp0runtime\node.exe" "%~dp0app\dist\cli\main.js" %*
