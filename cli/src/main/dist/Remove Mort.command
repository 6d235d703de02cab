#!/bin/sh
# For a double click on a Mac: undoes "Set up Mort".
exec "$(dirname "$0")/bin/mort" addin excel --uninstall
