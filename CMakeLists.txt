cmake_minimum_required(VERSION 3.16)
project(esorun VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Runs programs in small esoteric languages, fast and within limits")

# The build list: each is a folder of src/lang.
set(ESORUN_LANGUAGES seven underscore o815 x7 seventy_eight)

option(ESORUN_WERROR "Treat warnings as errors" OFF)
option(ESORUN_PORTABLE "Use no compiler extension: no 128-bit type, no computed goto" OFF)
option(ESORUN_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(ESORUN_FUZZ "Build the fuzz targets; needs clang" OFF)
option(ESORUN_REQUIRE_TESTS "Fail if cmocka is missing" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64 ESORUN_VERSION="${PROJECT_VERSION}")
# Tables leave out the fields at the end of a row that are zero.
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -Wundef -Wformat=2 -Wwrite-strings
                    -Wno-missing-field-initializers)
if(ESORUN_WERROR)
  add_compile_options(-Werror)
endif()
if(ESORUN_PORTABLE)
  add_compile_definitions(ESORUN_PORTABLE)
endif()
if(ESORUN_SANITIZE)
  add_compile_definitions(ESORUN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g -UNDEBUG)
  add_link_options(-fsanitize=address,undefined)
endif()
if(ESORUN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
# Doubles must round alike on every machine, which rules out the x87.
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86")
  add_compile_options(-msse2 -mfpmath=sse)
endif()

# Everything but main, so that tests can link it.
list(TRANSFORM ESORUN_LANGUAGES REPLACE ".+" "src/lang/\\0/*.c" OUTPUT_VARIABLE language_patterns)
file(GLOB sources CONFIGURE_DEPENDS
     src/core/*.c src/num/*.c src/lang/*.c ${language_patterns} src/lib/*.c src/tools/*.c src/cli/*.c)
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "_posix\\.c$")
else()
  list(FILTER sources EXCLUDE REGEX "_windows\\.c$")
endif()
list(FILTER sources EXCLUDE REGEX "/src/cli/main\\.c$")
add_library(esorun_parts STATIC ${sources})
target_include_directories(esorun_parts PUBLIC include src)

add_executable(esorun src/cli/main.c)
target_link_libraries(esorun PRIVATE esorun_parts)

# ---- The man page and the completions, from the table of options ----

file(GLOB manual_sources CONFIGURE_DEPENDS src/manual/*.c)
add_executable(write-manual ${manual_sources})
target_link_libraries(write-manual PRIVATE esorun_parts)
set(manual ${PROJECT_BINARY_DIR}/manual)
file(MAKE_DIRECTORY ${manual})
add_custom_command(
  OUTPUT ${manual}/esorun.1 ${manual}/esorun.bash ${manual}/_esorun ${manual}/esorun.fish
  COMMAND write-manual ${PROJECT_SOURCE_DIR}/docs/esorun.1.in
  DEPENDS write-manual docs/esorun.1.in
  WORKING_DIRECTORY ${manual}
  COMMENT "Writing the man page and the completions")
add_custom_target(manual-files DEPENDS ${manual}/esorun.1)
# Building this one target is then enough for an install.
add_dependencies(esorun manual-files)

# ---- Install and packages ----

include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})
install(TARGETS esorun)
install(FILES ${manual}/esorun.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manual}/esorun.bash DESTINATION ${data}/bash-completion/completions RENAME esorun)
# Under /usr, Debian's zsh looks only in the second.
install(FILES ${manual}/_esorun DESTINATION ${data}/zsh/site-functions)
install(FILES ${manual}/_esorun DESTINATION ${data}/zsh/vendor-completions)
install(FILES ${manual}/esorun.fish DESTINATION ${data}/fish/vendor_completions.d)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} FILES_MATCHING PATTERN "*.md")
install(DIRECTORY examples DESTINATION ${data}/esorun)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The esorun authors")
set(CPACK_PACKAGE_DESCRIPTION "It picks the language by file extension, and has limits, a tracer,\na debugger and a test runner.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)

enable_testing()
add_subdirectory(tests)
