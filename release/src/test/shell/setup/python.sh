# This page's programs really run. pip has no network, and installs into the page's own folder.
unset -f make
PATH=$PATH:$ROOT/target/python/bin:$TOOLS
export PIP_NO_INDEX=1 PIP_NO_DEPS=1 PIP_NO_BUILD_ISOLATION=0 PIP_TARGET=$PWD/site PYTHONPATH=$PWD/site
