# The hansen:: targets, for the build tree and the installed package alike. The includer sets
# hansen_shared_library, hansen_static_library, hansen_soname, hansen_include_dir and
# hansen_target_scope.

if(NOT TARGET hansen::hansen)
    add_library(hansen::hansen SHARED IMPORTED ${hansen_target_scope})
    set_target_properties(hansen::hansen PROPERTIES
        IMPORTED_LOCATION "${hansen_shared_library}"
        IMPORTED_SONAME "${hansen_soname}"
        INTERFACE_INCLUDE_DIRECTORIES "${hansen_include_dir}")

    add_library(hansen::static STATIC IMPORTED ${hansen_target_scope})
    set_target_properties(hansen::static PROPERTIES
        IMPORTED_LOCATION "${hansen_static_library}"
        INTERFACE_INCLUDE_DIRECTORIES "${hansen_include_dir}"
        INTERFACE_LINK_LIBRARIES "pthread;dl;m")

    add_library(hansen::cxsc INTERFACE IMPORTED ${hansen_target_scope})
    set_target_properties(hansen::cxsc PROPERTIES
        INTERFACE_INCLUDE_DIRECTORIES "${hansen_include_dir}/cxsc"
        INTERFACE_LINK_LIBRARIES hansen::hansen)
endif()
