# Copies the licence files of the crates that are linked into libhansen, and of Rust's standard library, to
# the folder OUTPUT. Runs in the source folder once `${CARGO} ${CARGO_BUILD}` has built the library.
cmake_minimum_required(VERSION 3.20)

# The job server of make does not reach this script.
unset(ENV{MAKEFLAGS})
unset(ENV{MFLAGS})

# The tree says which crates are linked, and the messages of the finished build say where their sources are.
execute_process(COMMAND "${CARGO}" tree --locked --quiet --color never --edges normal,no-proc-macro --prefix none
                        --no-dedupe --format "{p}|{l}|{r}"
                OUTPUT_VARIABLE tree COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND "${CARGO}" ${CARGO_BUILD} --quiet --message-format json
                OUTPUT_VARIABLE messages COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^\n]+" crates "${tree}")
list(POP_FRONT crates) # libhansen itself
list(REMOVE_DUPLICATES crates)
list(SORT crates)

file(REMOVE_RECURSE "${OUTPUT}")
string(CONCAT index
    "libhansen.so and libhansen.a contain Rust's standard library and the crates below, unchanged.\n"
    "The licence files that a crate is published with are in the folder of its name. For the others,\n"
    "the terms are those of ../LICENSE-MIT or ../LICENSE-APACHE, with the authors as copyright holders.\n"
    "The source of each crate is at the address given, and `cargo vendor` in libhansen's source fetches all.\n\n"
    "Rust standard library\n  MIT OR Apache-2.0\n  https://github.com/rust-lang/rust\n")

foreach(crate IN LISTS crates)
    string(REGEX MATCH "^([^ ]+) v([^ |]+)[^|]*\\|([^|]*)\\|(.*)" matched "${crate}")
    set(name "${CMAKE_MATCH_1}")
    set(folder "${CMAKE_MATCH_1}-${CMAKE_MATCH_2}")
    string(APPEND index "\n${folder}\n  ${CMAKE_MATCH_3}\n  ${CMAKE_MATCH_4}\n")

    # `cargo vendor` leaves the version out of a folder's name.
    string(REGEX REPLACE "[.+]" "\\\\\\0" pattern "${folder}")
    if(NOT messages MATCHES "\"manifest_path\":\"([^\"]*/${pattern})/Cargo.toml\"")
        if(NOT messages MATCHES "\"manifest_path\":\"([^\"]*/${name})/Cargo.toml\"")
            message(FATAL_ERROR "The source of ${folder} was not found. -DHANSEN_INSTALL=OFF builds without it.")
        endif()
    endif()
    set(source "${CMAKE_MATCH_1}")

    file(READ "${source}/Cargo.toml" manifest)
    if(manifest MATCHES "\nauthors = \\[([^]]+)\\]")
        string(REGEX REPLACE "[\"\n ]+" " " authors "${CMAKE_MATCH_1}")
        string(REGEX REPLACE "^ | ?,? $" "" authors "${authors}")
        string(REPLACE " ," "," authors "${authors}")
        string(APPEND index "  ${authors}\n")
    endif()
    file(GLOB notices "${source}/LICEN[CS]E*" "${source}/COPY*" "${source}/NOTICE*")
    if(notices)
        file(COPY ${notices} DESTINATION "${OUTPUT}/${folder}" NO_SOURCE_PERMISSIONS)
    endif()
endforeach()

cmake_path(GET CARGO PARENT_PATH cargo_dir)
find_program(rustc rustc HINTS "${cargo_dir}")
execute_process(COMMAND "${rustc}" --print sysroot OUTPUT_VARIABLE sysroot OUTPUT_STRIP_TRAILING_WHITESPACE)
file(GLOB notices "${sysroot}/share/doc/rust/COPYRIGHT-library.html")
file(COPY ${notices} DESTINATION "${OUTPUT}/rust" NO_SOURCE_PERMISSIONS)

file(WRITE "${OUTPUT}/README" "${index}")
