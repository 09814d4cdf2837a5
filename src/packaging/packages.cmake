# What `cpack` makes: a .zip for Windows, and elsewhere a .deb and a .tar.gz.

if(WIN32)
  set(CPACK_GENERATOR ZIP)
else()
  set(CPACK_GENERATOR DEB TGZ)
endif()
# The project has no address, but a .deb must name one. A packager gives their own.
set(CPACK_PACKAGE_CONTACT "The esorun authors <nobody@esorun.invalid>" CACHE STRING
    "The maintainer of the .deb")
set(CPACK_PACKAGE_DESCRIPTION "It picks the language by file extension, and has limits, a tracer,
a debugger and a test runner. The library libesorun runs the same
languages inside another program.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
file(WRITE "${PROJECT_BINARY_DIR}/debian/triggers" "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/debian/triggers")
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/debian.cmake")
include(CPack)
