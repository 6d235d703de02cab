#!/bin/sh
# For a double click on a Mac: adds Mort to Excel, after asking.
exec "$(dirname "$0")/bin/mort" addin excel --install
