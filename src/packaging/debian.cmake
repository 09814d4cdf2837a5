# cpack runs this between staging the files and packing them. It adds what Debian's policy asks of
# a .deb beyond an ordinary install.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

function(compress path)
  if(EXISTS "${path}")
    execute_process(COMMAND gzip -9 --no-name "${path}" COMMAND_ERROR_IS_FATAL ANY)
  endif()
endfunction()

set(program "${CPACK_TEMPORARY_DIRECTORY}/program/usr")
compress("${program}/share/man/man1/esorun.1")

# Each package has its own copy of the licence, and a changelog.
file(READ "${program}/share/doc/esorun/LICENSE" license)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
foreach(component program library development)
  string(TOUPPER ${component} name)
  set(doc "${CPACK_TEMPORARY_DIRECTORY}/${component}/usr/share/doc")
  string(APPEND doc "/${CPACK_DEBIAN_${name}_PACKAGE_NAME}")
  file(WRITE "${doc}/copyright" "${license}")
  file(WRITE "${doc}/changelog" "esorun (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Version ${CPACK_PACKAGE_VERSION}. The git history lists its changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
  compress("${doc}/changelog")
endforeach()

# Asks dpkg which packages the shared library needs. It wants to be run in a source package.
file(WRITE "${CPACK_TOPLEVEL_DIRECTORY}/debian/control" "")
execute_process(
  COMMAND find "${CPACK_TEMPORARY_DIRECTORY}/library" -type f -name "libesorun.so.*"
          -exec dpkg-shlibdeps -O --ignore-missing-info {} +
  WORKING_DIRECTORY "${CPACK_TOPLEVEL_DIRECTORY}"
  OUTPUT_VARIABLE depends OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "shlibs:Depends=" "" CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "${depends}")
