# Octave really runs, and compiles the MEX file.
PATH=$PATH:$TOOLS
