# Each target first installs what it needs; see scripts/setup.sh.
QGIS = python=$$(scripts/setup.sh qgis) && "$$python"
DEV = python=$$(scripts/setup.sh dev) && "$$python"

.PHONY: demo test test-oldest test-newest fuzz lint benchmark package translations reference

demo: ## Unmix a simulated scene through qgis_process
	@$(QGIS) -m scripts.demo

test: ## Run the tests; ARGS goes to pytest
	@$(DEV) -m pytest $$("$$python" -c 'import xdist' 2>/dev/null && echo --numprocesses 2 --dist loadfile) $(ARGS)

test-oldest: ## The tests that need no QGIS, on the oldest numpy and GDAL; ARGS=--quick for a part
	@scripts/test_stack.sh $(ARGS)

test-newest: ## The same on the newest Python, numpy and GDAL
	@STACK=newest scripts/test_stack.sh $(ARGS)

fuzz: ## Many more damaged files than the tests try; SEED picks others
	@export FUZZ_TRIALS=2000 FUZZ_SEED=$(SEED) && $(DEV) -m pytest tests/core/io/test_fuzzing.py \
		tests/core/io/images/test_damaged_images.py $(ARGS)

lint: ## ruff on everything; mypy and QGIS's rules on the source
	@$(DEV) -m scripts.lint

benchmark: ## Every figure of docs/benchmarks.md; ARGS=--quick for a short run
	@$(DEV) -m benchmarks $(ARGS)

package: ## The plugin zip, in dist/
	@$(QGIS) -m scripts.package

translations: ## Refresh and compile i18n/
	@$(DEV) -m scripts.translations

reference: ## Regenerate docs/reference.md
	@$(QGIS) -m scripts.reference
