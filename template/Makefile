MACHINE = lc80
PROGRAM = program.asm
KIT8 ?= kit8

.PHONY: all run debug test clean

# The program as a file, and as a tape for the real machine
all:
	mkdir -p build
	$(KIT8) asm $(PROGRAM) --machine $(MACHINE) -o build/program.hex --listing build/program.lst
	$(KIT8) asm $(PROGRAM) --machine $(MACHINE) -o build/program.wav

run:
	$(KIT8) run $(MACHINE) $(PROGRAM) --watch

debug:
	$(KIT8) debug $(MACHINE) $(PROGRAM)

test:
	mkdir -p build
	$(KIT8) test tests --junit build/results.xml --coverage build/coverage.info

clean:
	rm -rf build
