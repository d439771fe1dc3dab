# `make picture` measures the catalogue, and renews the README's picture from that report.
.PHONY: picture
picture: report
	cp $(BUILD)/report/plots/native-error-vs-speed.svg docs/pictures/error-vs-speed.svg

# `make transcripts` follows the README, the lesson and the guides, and puts the real outputs into
# them. It also renews the lesson's pictures. ONLY=chip takes the pages with that in their path.
.PHONY: transcripts
transcripts: all
	@scripts/transcripts/renew.sh $(BUILD) '$(ONLY)'
