@echo off
rem The Makefile's demo, serve, app and test, for cmd and PowerShell: .\tasks demo
setlocal
cd /d "%~dp0"
if not defined PYTHON set PYTHON=py
if "%~1"=="demo" goto prepare
if "%~1"=="serve" goto prepare
if "%~1"=="app" goto prepare
if "%~1"=="test" goto prepare
echo Usage: .\tasks demo, .\tasks serve, .\tasks app, or .\tasks test 1>&2
exit /b 2

:prepare
if exist .venv\Scripts\python.exe goto %~1
%PYTHON% -m venv .venv
if exist .venv\Scripts\python.exe goto %~1
python -m venv .venv
if exist .venv\Scripts\python.exe goto %~1
echo Install Python 3.11 or later, or set PYTHON to its path. 1>&2
exit /b 2

:demo
.venv\Scripts\python.exe -m pip install --quiet --editable .
if errorlevel 1 exit /b 2
.venv\Scripts\python.exe -m antcode check examples\price-list.csv --fail-on never
exit /b %errorlevel%

:serve
.venv\Scripts\python.exe -m pip install --quiet --editable ".[web]"
if errorlevel 1 exit /b 2
rem A scratch copy of the example catalogue, made afresh at each start.
if exist .venv\example.sqlite del .venv\example.sqlite
.venv\Scripts\python.exe -m antcode catalogue --db .venv\example.sqlite import examples\catalogue.csv >nul
if errorlevel 1 exit /b 2
.venv\Scripts\python.exe -m antcode serve --db .venv\example.sqlite %2 %3 %4 %5 %6 %7 %8 %9
exit /b %errorlevel%

:app
.venv\Scripts\python.exe -m pip install --quiet --editable ".[app]"
if errorlevel 1 exit /b 2
.venv\Scripts\python.exe bundle\build.py
exit /b %errorlevel%

:test
.venv\Scripts\python.exe -m pip install --quiet --editable ".[test]"
if errorlevel 1 exit /b 2
.venv\Scripts\python.exe -m pytest --numprocesses auto
exit /b %errorlevel%
