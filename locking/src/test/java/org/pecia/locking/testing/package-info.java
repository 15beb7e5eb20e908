/** Real servers, networks and processes for the tests of every module. It stands here because no module is lower. */
package org.pecia.locking.testing;
