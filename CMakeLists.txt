cmake_minimum_required(VERSION 3.16)
project(esorun VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Runs programs in small esoteric languages, fast and within limits")

# The build list: each is a folder of src/lang.
set(ESORUN_LANGUAGES seven underscore o815 x7 seventy_eight)

option(ESORUN_WERROR "Treat warnings as errors" OFF)
option(ESORUN_PORTABLE "Use no compiler extension: no 128-bit type, no computed goto" OFF)
option(ESORUN_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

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
# 78's original dialect needs doubles to round as they do everywhere but on the x87.
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86")
  add_compile_options(-msse2 -mfpmath=sse)
endif()

# Everything but main, so that tests can link it.
list(TRANSFORM ESORUN_LANGUAGES REPLACE ".+" "src/lang/\\0/*.c" OUTPUT_VARIABLE language_patterns)
file(GLOB sources CONFIGURE_DEPENDS
     src/core/*.c src/num/*.c src/lang/*.c ${language_patterns} src/cli/*.c)
list(FILTER sources EXCLUDE REGEX "/src/cli/main\\.c$")
add_library(esorun_parts STATIC ${sources})
target_include_directories(esorun_parts PUBLIC include src)

add_executable(esorun src/cli/main.c)
target_link_libraries(esorun PRIVATE esorun_parts)
