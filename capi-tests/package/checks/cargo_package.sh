# The crate holds every file that cargo and CMake build and install from. Compiling it again would take minutes.
(cd "$SOURCE" && "$CARGO" package --locked --allow-dirty --no-verify --target-dir "$OLDPWD/target")
tar -xf "target/package/hansen-$VERSION.crate" --strip-components=1
for part in src include cmake docs build.rs CMakeLists.txt README.md LICENSE-APACHE LICENSE-MIT; do
    diff -r "$SOURCE/$part" "$part"
done
