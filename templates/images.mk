# Read after an IsaMakefile. No prover runs, so an image that nothing builds gets an old, empty stand-in,
# and Isabelle's own sources need not exist.
$(ISABELLE_OUTPUT)/%:
	@mkdir -p "$(@D)" && touch -t 198001010000 "$@"

$(ISABELLE_HOME)/%: ;
