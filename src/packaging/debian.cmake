# cpack runs this between staging the files and packing them. It adds what Debian's policy asks of
# a .deb beyond an ordinary install.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

set(prefix "${CPACK_TEMPORARY_DIRECTORY}/usr")
set(doc "${prefix}/share/doc/esorun")

function(compress path)
  if(EXISTS "${path}")
    execute_process(COMMAND gzip -9 --no-name "${path}" COMMAND_ERROR_IS_FATAL ANY)
  endif()
endfunction()

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${doc}/changelog" "esorun (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Version ${CPACK_PACKAGE_VERSION}. The git history lists its changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
compress("${doc}/changelog")
compress("${prefix}/share/man/man1/esorun.1")
file(READ "${doc}/LICENSE" license)
file(WRITE "${doc}/copyright" "${license}")

# Under /usr the loader finds the library by itself.
foreach(folder lib lib64)
  set(path "${prefix}/${folder}/pkgconfig/esorun.pc")
  if(EXISTS "${path}")
    file(READ "${path}" text)
    string(REGEX REPLACE " -Wl,-rpath,[^\n]*" "" text "${text}")
    file(WRITE "${path}" "${text}")
  endif()
endforeach()
