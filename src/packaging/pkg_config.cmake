# `cmake --install` runs this, once it has copied esorun.pc to `pc_path` under the prefix.
#
# Outside /usr, a host must record the folder of the shared library, or it would link and then not
# start. That folder has to be absolute, and only now is it known. So this adds it to the front of
# the flags. If the install is later moved, the linker finds nothing there, and goes on to the next
# folder of the flags, which holds only the static library. Either way the host runs from anywhere.

get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
get_filename_component(pc_path "${pc_path}" ABSOLUTE BASE_DIR "${prefix}")
get_filename_component(folder "${pc_path}/../.." ABSOLUTE)

# Under /usr the loader needs no help. A .deb is staged in a folder of cpack's, and ends up there.
if(prefix MATCHES "^(.*/_CPack_Packages/.*)?/usr$")
  set(flags "-L\${libdir}")
elseif(folder MATCHES "/_CPack_Packages/|[^-+./_A-Za-z0-9]")
  # A .tar.gz may be unpacked anywhere. And a comma, colon or blank would split the flags.
  set(flags "-L\${libdir}/esorun")
else()
  set(flags "-L${folder} -Wl,-rpath,${folder} -L\${libdir}/esorun")
endif()
file(READ "$ENV{DESTDIR}${pc_path}" text)
string(REGEX REPLACE "\nLibs: [^\n]*" "\nLibs: ${flags} -lesorun" text "${text}")
file(WRITE "$ENV{DESTDIR}${pc_path}" "${text}")
