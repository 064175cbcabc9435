# Usage: covers_c_api.sh <C++ compiler> <include dir>
# Fails if hansen.hpp leaves out a function or a constant of hansen.h.
compiler=$1 include=$2

# hansen_interval_point: the constructor throws where this would give the empty set.
# *_store, *_stored_size and *_restore: for languages that cannot own a handle.
not_wrapped='^hansen_interval_point$|_store$|_stored_size$|_restore$'

# Preprocessed, because macros paste some names together, and so that comments do not count.
preprocess() { "$compiler" -std=c++11 -E -P -x c++ "$@"; }
functions=$(preprocess "$include/hansen.h" | grep -oP '\bhansen_\w+(?=\()' | grep -vE "$not_wrapped")
test "$(wc -l <<< "$functions")" -gt 300
# The declaration is the first occurrence.
used=$(preprocess "$include/hansen.hpp" | grep -oP '\bhansen_\w+' | sort | uniq -d)

# With its constants undefined, the names of those that the C++ headers use stay visible.
constants=$(grep -oP '^#define \KHANSEN_\w+(?= )' "$include/hansen.h")
used+=$'\n'$(printf '#include <hansen.h>\n%s\n#include <hansen.hpp>\n' "$(sed 's/^/#undef /' <<< "$constants")" |
    preprocess -I"$include" - | grep -oP '\bHANSEN_\w+')

if grep -vxFf <(echo "$used") <<< "$functions"$'\n'"$constants"; then
    echo "The C++ headers do not use these names of hansen.h."
    exit 1
fi
