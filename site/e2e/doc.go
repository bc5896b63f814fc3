// Package e2e tests the built page in Chromium, as a user meets it.
package e2e
