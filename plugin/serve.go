package plugin

// Serve offers p to the host that started this process, and exits when the host is done or gone.
func Serve(p Plugin) { panic("plugin: Serve has not landed yet") }
