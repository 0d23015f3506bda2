# Your site's rules. Every input passes through here, after the identify bean has set FilmgateKind, FilmgatePrinter and,
# for DICOM, FilmgateModality and the like. A rule may choose a printer, set option headers, or call reject or discard.
# docs/camel.md has recipes. After an edit, run `filmgate doctor` and restart the gateway.
- route:
    id: filmgate-rules
    errorHandler: # the caller's own error handling applies
      noErrorHandler: {}
    from:
      uri: direct:filmgate-rules
      steps:
        # Your rules go here.
        # Camel wants at least one step in a route. This one does nothing.
        - log:
            loggingLevel: "OFF"
            message: no rules
