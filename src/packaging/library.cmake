# libesorun, as the targets esorun::shared and esorun::static. Both show a host only the names that
# start with esorun_, so that the project's own, such as `table_find`, cannot clash with the host's.

# Every name is hidden but those that include/esorun.h declares. Windows has no hidden names, so
# there the linker is given a list of exports, below.
if(NOT WIN32 AND NOT CYGWIN)
  set_target_properties(esorun_objects PROPERTIES POSITION_INDEPENDENT_CODE ON
                        C_VISIBILITY_PRESET hidden)
endif()

# -static, in LDFLAGS or CFLAGS, is meant for the program. No shared library can be linked with it.
set(static_flag "(^| )--?static(-pie)?( |$)")
if(CMAKE_C_FLAGS MATCHES "${static_flag}")
  string(APPEND CMAKE_EXE_LINKER_FLAGS " ${CMAKE_MATCH_0}")
endif()
foreach(flags CMAKE_C_FLAGS CMAKE_SHARED_LINKER_FLAGS)
  string(REGEX REPLACE "${static_flag}" " " ${flags} "${${flags}}")
endforeach()

foreach(form shared static)
  string(TOUPPER ${form} type)
  add_library(esorun_${form} ${type} $<TARGET_OBJECTS:esorun_objects>)
  add_library(esorun::${form} ALIAS esorun_${form})
  set_target_properties(esorun_${form} PROPERTIES OUTPUT_NAME esorun EXPORT_NAME ${form})
  target_include_directories(esorun_${form} INTERFACE
                             "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
endforeach()

# The interface is kept for good, so the number in the library's name stays 1.
set_target_properties(esorun_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
if(WIN32 OR CYGWIN)
  configure_file(src/packaging/exports.map exports.map COPYONLY)
  # Not LINKER: or -Wl, which would split the path at any comma in it.
  target_link_options(esorun_shared PRIVATE
                      -Xlinker "--version-script=${PROJECT_BINARY_DIR}/exports.map")
endif()

if(MINGW)
  target_link_options(esorun_shared PRIVATE -static) # Or it would need the compiler's DLLs.
  # Otherwise, gcc reaches each global through a pointer that the linker merges by name, even with
  # the pointer to a host's own global of that name.
  if(CMAKE_SIZEOF_VOID_P EQUAL 8)
    target_compile_options(esorun_objects PRIVATE -mcmodel=small)
  endif()
endif()

# An archive has no list of exports. So its objects are linked into one (a partial link), in which
# the other names can be made local. The compiler's own helpers, whose names start with two
# underscores, stay global, because the linker merges them with the host's copies.
if(CMAKE_OBJCOPY AND NOT APPLE AND NOT ESORUN_SANITIZE AND NOT CMAKE_INTERPROCEDURAL_OPTIMIZATION
   AND NOT CMAKE_C_FLAGS MATCHES "-flto|-fsanitize|--coverage")
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS}")
  if(CMAKE_C_COMPILER_TARGET)
    list(APPEND flags --target=${CMAKE_C_COMPILER_TARGET})
  endif()
  set(archive "$<TARGET_FILE_NAME:esorun_static>")
  set(in_its_folder ${CMAKE_COMMAND} -E chdir "$<TARGET_FILE_DIR:esorun_static>")
  if(WIN32)
    # Windows finds how to unwind each function, as longjmp does, in the table .pdata. A partial
    # link sorts that table but not its relocations, which ruins it. Under this other name the table
    # is left alone, and the host's final link still gathers it into .pdata.
    add_custom_command(
      TARGET esorun_static POST_BUILD
      COMMAND ${in_its_folder} ${CMAKE_OBJCOPY} --rename-section .pdata=.pdata.esorun ${archive}
      VERBATIM)
  endif()
  add_custom_command(
    TARGET esorun_static POST_BUILD
    COMMAND ${in_its_folder} ${CMAKE_C_COMPILER} ${flags} -r -nostdlib -o esorun.o
            -Wl,--whole-archive ${archive} -Wl,--no-whole-archive
    COMMAND ${in_its_folder} ${CMAKE_OBJCOPY} --wildcard -G esorun_* -G _esorun_* -G __* esorun.o
    COMMAND ${in_its_folder} ${CMAKE_COMMAND} -E remove ${archive}
    COMMAND ${in_its_folder} ${CMAKE_AR} rcs ${archive} esorun.o
    VERBATIM)
endif()
