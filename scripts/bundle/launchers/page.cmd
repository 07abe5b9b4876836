@echo off
title dangqiao
if not exist "%~dp0runtime\node.exe" goto packed
"%~dp0runtime\node.exe" "%~dp0app\dist\cli\main.js" serve --open --lang zh %*
if errorlevel 1 pause
exit /b

rem Explorer unpacks only the file that was clicked inside a ZIP.
:packed
chcp 65001 >nul
echo 请先把整个压缩包解压（右键，全部解压缩），再到解压出的文件夹里双击本文件。
pause
