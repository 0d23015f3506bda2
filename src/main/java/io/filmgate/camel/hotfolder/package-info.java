/** The {@code hot-folder:} component, which extends Camel's file component. Its URIs are public, its classes internal. */
package io.filmgate.camel.hotfolder;
