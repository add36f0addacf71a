foreach(name backpack bus_timing content graphic protocol recording samples setup waits)
    lcdemu_add_test(${name})
endforeach()
