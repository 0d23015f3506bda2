# Queues each file of a folder with fixed options, using Camel's own file component. Copy this file into routes/.
# The feed.* values can be set in etc/filmgate.properties. Unlike a hot folder, it suits only senders that rename a
# finished file into place, and Camel may log the name of a file that it cannot move.

- onException:
    exception:
      - io.filmgate.camel.RetryablePrintException
    redeliveryPolicy:
      maximumRedeliveries: -1
      redeliveryDelay: 5000
      allowRedeliveryWhileStopping: false

# First each file gets a name that no other will ever have...
- route:
    id: feed-take
    from:
      uri: "file:{{feed.folder:{{filmgate.home}}/feed}}"
      parameters:
        excludeExt: tmp,part
        initialDelay: 0
        move: "taken/${exchangeId}_${file:onlyname}"
      steps:
        - stop: {}

# ...which is its key, so that a crash between queueing and deleting cannot print it twice.
- route:
    id: feed-submit
    from:
      uri: "file:{{feed.folder:{{filmgate.home}}/feed}}/taken"
      parameters:
        initialDelay: 0
        delete: true
      steps:
        - setHeader:
            name: FilmgateKey
            expression:
              header:
                expression: CamelFileNameOnly
        - setHeader:
            name: FilmgatePrinter
            expression:
              constant:
                expression: "{{feed.printer:}}"
        - setHeader:
            name: FilmgateCopies
            expression:
              constant:
                expression: "{{feed.copies:1}}"
        - doTry:
            steps:
              - to:
                  uri: direct:filmgate-submit
            doCatch:
              - exception:
                  - io.filmgate.camel.RefusedPrintException
                steps:
                  - to:
                      uri: "file:{{feed.folder:{{filmgate.home}}/feed}}/refused"
