foreach(name backpack bus_timing content graphic protocol random_traffic recording samples setup waits)
    lcdemu_add_test(${name})
endforeach()
