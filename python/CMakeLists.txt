execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# nanobind's own sources are not held to our warnings.
get_directory_property(our_options COMPILE_OPTIONS)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
nanobind_add_module(lecam_native NB_SUPPRESS_WARNINGS)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(lecam_native PRIVATE ${our_options})
lecam_sources(lecam_native native)
target_link_libraries(lecam_native PRIVATE lecam_commands)
target_compile_definitions(lecam_native PRIVATE LECAM_VERSION="${PROJECT_VERSION}")
target_link_options(lecam_native PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(lecam_native PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY lecam)

if(SKBUILD)
  install(TARGETS lecam_native DESTINATION lecam)
  install(TARGETS lecam_command DESTINATION ${SKBUILD_SCRIPTS_DIR})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/schemas DESTINATION lecam OPTIONAL)
else()
  # With these links, PYTHONPATH=build/python has the whole package.
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} lecam/*.py)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/lecam)
  foreach(module IN LISTS modules)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${CMAKE_CURRENT_BINARY_DIR}/${module} SYMBOLIC)
  endforeach()
endif()
