# What the page's mvn builds, and what its launcher needs.
mkdir -p release/target
cp "$ROOT"/release/target/*.tar.gz release/target
export JAVA_HOME=${JAVA%/bin/java}
