# FetchContent from a git URL. The repository is a snapshot of the files as they are now, so the state of the
# checkout's own history plays no part.
snapshot() { git --git-dir="$PWD/hansen.git" --work-tree="$SOURCE" -c user.name=test -c user.email=test "$@"; }
unset "${!GIT_@}"
export GIT_CONFIG_GLOBAL=/dev/null
git init --quiet --bare --initial-branch=main hansen.git
printf '/%s\n' "${CARGO_TARGET#"$SOURCE"/}" "$(dirname "${LIBRARY_BUILD#"$SOURCE"/}")" > ignored
snapshot -c core.excludesFile="$PWD/ignored" add --all
snapshot commit --quiet --message Snapshot

CXX=/no/compiler FC=/no/compiler cmake -S "$USERS/fetched" -B build -DREPOSITORY="file://$PWD/hansen.git" \
    -DORIGINAL="$SOURCE" -DHANSEN_CARGO="$CARGO" -DHANSEN_CARGO_TARGET_DIR="$CARGO_TARGET"
cmake --build build
test "$(build/with_shared)" = "$VERSION"
test "$(build/with_static)" = "$VERSION"

# The fetching project's install brings the library that its programs need.
cmake --install build --prefix prefix > /dev/null
test -s prefix/lib*/libhansen.so.1
