# make                                 build, and solve an example
# make SIZE=9|16|25|81 SOLVER=minisat  another example, another solver
# make PUZZLE=p.txt                    your own puzzle
# make p.cnf | p.model | p.solution    each stage of p.txt, as a file
# make unique | count | why PUZZLE=…   is there one solution, how many, why none
# make candidates PUZZLE=…             the values that each cell can still take
# make steps | hint PUZZLE=…           a person's steps; the next one, from POSITION=… if given
# make grade PUZZLE=…                  a row with the grade of each puzzle
# make compare LIST=… SOLVER=…         a solver's work under three encodings
# make compare LIST=… SOLVERS='a b'    several solvers, with their answers checked
# make audit CNF=…                     does someone's formula encode Sudoku
# make cluster LIST=… HOSTS=…          a list of puzzles, spread over machines
# make test | docs | bench | install | uninstall | clean

SHELL := bash
.SHELLFLAGS := -o pipefail -c

SIZE = 9
PUZZLE = examples/$(SIZE)x$(SIZE).txt
SOLVER = $(or $(SATRUN_SOLVER),builtin)
# Further options for the three programs.
ENCODE =
SOLVE =
DECODE =

PREFIX = /usr/local
CARGO = cargo
BIN := $(or $(CARGO_TARGET_DIR),target)/release
NAMES := sudoku2cnf satrun model2grid
PROGRAMS := $(NAMES:%=$(BIN)/%)
BUILT := $(BIN)/.built

encode = $(BIN)/sudoku2cnf $(ENCODE)
solve = $(BIN)/satrun '$(SOLVER)' $(SOLVE)
decode = $(BIN)/model2grid $(DECODE)

.PHONY: solve build unique count why candidates steps hint grade audit compare cluster test docs bench install uninstall clean
.DELETE_ON_ERROR:
.PRECIOUS: %.cnf %.model
.SUFFIXES:

solve: build
	$(encode) '$(PUZZLE)' | $(solve) | $(decode)

build: $(BUILT)

$(BUILT): Cargo.toml Cargo.lock $(shell find src -type f)
	$(CARGO) build --release --locked
	@touch $@

# With -o a file is replaced whole or not at all.
%.cnf: %.txt | build
	$(encode) '$<' -o '$@'

# A run that reaches its limit still writes an answer, which must not pass for up to date.
%.model: %.cnf | build
	$(solve) '$<' -o '$@' || { rm -f '$@'; exit 2; }

%.solution: %.model | build
	$(decode) '$<' -o '$@'

# A proof covers only the formula, so if no puzzle is larger than this, all deduction is left to the
# solver. That is the default for one puzzle, but not for a list. A pipe cannot be read twice for its sizes.
MAX_PROVED_SIZE = 25
least_reduction = $(shell test -f '$(PUZZLE)' && $(encode) '$(PUZZLE)' 2> /dev/null \
    | awk '/^c sudoku size / && $$4 > $(MAX_PROVED_SIZE) { is_large = 1; exit } END { if (!is_large) print "--reduce givens" }')

unique: build
	$(BIN)/sudoku2cnf $(least_reduction) $(ENCODE) '$(PUZZLE)' | $(solve) --check --models 2 | $(decode) --expect unique

count: build
	$(encode) '$(PUZZLE)' | $(solve) --count | $(decode) --count

why: build
	$(encode) --selectors '$(PUZZLE)' | $(solve) --check --core | $(decode)

candidates: build
	$(encode) '$(PUZZLE)' | $(solve) --backbone | $(decode) --candidates

POSITION =
explain = $(encode) '$(PUZZLE)' | $(solve) --models 2 | $(decode) $(if $(POSITION),--position '$(POSITION)')

steps: build
	$(explain) --steps

hint: build
	$(explain) --steps=next

grade: build
	$(explain) --format table

CNF = examples/faulty.cnf

audit: build
	$(decode) --audit $(CNF)

require_list = test -n '$(LIST)' || { echo 'make $@: name a list of puzzles with LIST=FILE' >&2; exit 2; }

ENCODINGS = minimal efficient extended

# Turns a file of --stats-file into one row of the table. A solver may not give a counter.
define comparison_row
BEGIN { verdict = 2; clauses = 4; seconds = 5; propagations = 8 }
NR > 1 {
    unsolved += $$verdict !~ /SATISFIABLE/
    for (column = clauses; column <= propagations; column++) if ($$column != "") {
        count[column]++
        total[column] += $$column
        if ($$column > worst[column]) worst[column] = $$column
    }
}
END {
    printf "| %s | %d | %.0f |", encoding, unsolved, count[clauses] ? total[clauses] / count[clauses] : 0
    for (column = seconds; column <= propagations; column++) {
        format = column == seconds ? " %.4f / %.4f |" : " %.1f / %.0f |"
        printf count[column] ? format : " |", count[column] ? total[column] / count[column] : 0, worst[column]
    }
    print ""
}
endef
export comparison_row

SOLVERS =
TIMEOUT = 60
PLOT = cactus.svg

ifneq ($(SOLVERS),)
# Reduction would settle most puzzles, and leave the solvers nothing to do.
compare: build
	@$(require_list)
	@$(BIN)/sudoku2cnf --batch --reduce givens $(ENCODE) '$(LIST)' \
	    | PATH='$(abspath $(BIN))':$$PATH examples/compare-solvers '$(TIMEOUT)' '$(PLOT)' $(SOLVERS:%='%') -- $(SOLVE)
else
# A time limit, status 3, is a result here: it counts as unsolved.
compare: build
	@$(require_list)
	@echo '| encoding | unsolved | clauses | seconds | decisions | conflicts | propagations |'
	@echo '|---|---|---|---|---|---|---|'
	@figures=$$(mktemp) && trap 'rm -f "$$figures"' EXIT && for encoding in $(ENCODINGS); do \
	    $(encode) --encoding $$encoding '$(LIST)' | $(solve) --stats-file "$$figures" > /dev/null || [ $$? = 3 ] || exit; \
	    awk -F , -v encoding=$$encoding "$$comparison_row" "$$figures"; \
	done
	@printf '\nClauses are the mean, and the other figures are mean / worst.\n'
endif

# HOSTS are GNU parallel's ssh logins, where `:` is this machine. Each needs satrun in REMOTE_BIN.
HOSTS = :
REMOTE_BIN = $(abspath $(BIN))
SHARD = 1000
PARALLEL_FLAGS =

# Cuts a batch into smaller ones, with a line `cut` after each. An item starts with its manifest, if
# it has one.
define cut_into_shards
function end_shard() { print "c batch end " items "\ncut"; items = 0 }
NR == 1 { print; next }
/^c batch end / { end_shard(); next }
/^c sudoku version |^c batch error / || /^p / && !has_manifest {
    if (items == size) { end_shard(); print "batch" }
    items++
}
/^c sudoku version / { has_manifest = 1 }
/^p / { has_manifest = 0 }
{ print }
endef
export cut_into_shards

# A shard has failed, and is tried again, only if its answers do not come to their end.
solve_shard = PATH="$(REMOTE_BIN)":$$PATH; satrun $(SOLVER) --jobs 1 $(SOLVE) | awk "1; /^c batch end /{ ended = 1 } END { exit 1 - ended }"

cluster: build
	@$(require_list)
	@$(encode) --batch '$(LIST)' | awk -v size=$(SHARD) "$$cut_into_shards" \
	    | parallel --pipe --recend $$'\ncut\n' --remove-rec-sep --max-replace-args 1 --keep-order --retries 3 --halt now,fail=1 \
	        --sshlogin '$(HOSTS)' $(PARALLEL_FLAGS) '$(solve_shard)' \
	    | $(BIN)/model2grid --format line $(DECODE)

test:
	$(CARGO) test --locked

# docs/options.md is generated from the programs' option tables.
docs:
	WRITE_OPTIONS_PAGE=1 $(CARGO) test --locked --lib options_page

# BENCH takes the options in benches/README.md.
bench:
	$(CARGO) bench --locked --bench pipeline -- $(BENCH)

share = $(DESTDIR)$(PREFIX)/share
generated = man:man/man1/%.1 bash:bash-completion/completions/% zsh:zsh/site-functions/_% fish:fish/vendor_completions.d/%.fish

install: build
	install -d '$(DESTDIR)$(PREFIX)/bin'
	install -m 755 $(PROGRAMS) '$(DESTDIR)$(PREFIX)/bin'
	@umask 022; for name in $(NAMES); do for pair in $(generated); do \
	    file=$${pair#*:}; file='$(share)'/$${file/\%/$$name}; \
	    install -d "$${file%/*}" && $(BIN)/$$name --generate "$${pair%%:*}" > "$$file" || exit; \
	done; done

uninstall:
	@for name in $(NAMES); do rm -f '$(DESTDIR)$(PREFIX)/bin'/$$name; for pair in $(generated); do \
	    file=$${pair#*:}; rm -f '$(share)'/"$${file/\%/$$name}"; \
	done; done

clean:
	$(CARGO) clean
	rm -f examples/*.cnf examples/*.model examples/*.solution
