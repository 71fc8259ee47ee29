"""From a pier to the springs and laws of its model, in N and mm. Nothing here knows of OpenSees, a test or a formula."""
