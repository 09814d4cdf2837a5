# What `cpack` makes: a .zip for Windows, a .tar.gz for macOS, and elsewhere a .tar.gz and .debs.

if(WIN32)
  set(CPACK_GENERATOR ZIP)
elseif(APPLE)
  set(CPACK_GENERATOR TGZ)
else()
  set(CPACK_GENERATOR DEB TGZ)
endif()
# The project has no address, but a .deb must name one. A packager gives their own.
set(CPACK_PACKAGE_CONTACT "The esorun authors <nobody@esorun.invalid>" CACHE STRING
    "The maintainer of the .debs")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

# Debian's policy wants a shared library in a package named after its soname, and its header in
# another. So each of the three components of install.cmake becomes a .deb.
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/debian.cmake")

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME esorun)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS libesorun-dev)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "It picks the language by file extension, and has limits, a tracer,\na debugger and a test runner.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libesorun1)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
    "This is the shared library, which runs esorun's languages inside\nanother program.")
# If cpack were asked to look at the library, it would add scripts that call ldconfig, where policy
# wants a trigger. So its control files are written here, and debian.cmake finds what it depends on.
set(control "${PROJECT_BINARY_DIR}/debian")
file(WRITE "${control}/triggers" "activate-noawait ldconfig\n")
file(WRITE "${control}/shlibs" "libesorun 1 libesorun1 (>= ${PROJECT_VERSION})\n")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_CONTROL_EXTRA "${control}/triggers" "${control}/shlibs")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libesorun-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS "libesorun1 (= ${PROJECT_VERSION})")
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION
    "These are the header and the static library, for building a program\nthat uses libesorun.")

# The package esorun 1.0.0 held the library's files too, so an upgrade has to take them over.
foreach(component LIBRARY DEVELOPMENT)
  set(CPACK_DEBIAN_${component}_PACKAGE_BREAKS "esorun (<= 1.0.0)")
  set(CPACK_DEBIAN_${component}_PACKAGE_REPLACES "esorun (<= 1.0.0)")
endforeach()
include(CPack)
