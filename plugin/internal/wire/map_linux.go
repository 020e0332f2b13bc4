package wire

import "syscall"

const populateFlag = syscall.MAP_POPULATE
