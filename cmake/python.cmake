# For pyproject.toml: the shared library goes into the Python package. A wheel cannot hold links, so
# the file has no version in its name.

set_property(TARGET gorenstein PROPERTY VERSION)
set_property(TARGET gorenstein PROPERTY SOVERSION)
install(TARGETS gorenstein
        LIBRARY DESTINATION gorenstein
        RUNTIME DESTINATION gorenstein
        ARCHIVE EXCLUDE_FROM_ALL)
