-- CreateTable
CREATE TABLE "Removal" (
    "userId" TEXT NOT NULL,
    "negotiationId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "cause" TEXT NOT NULL,
    "by" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "mailDue" BOOLEAN NOT NULL,

    CONSTRAINT "Removal_pkey" PRIMARY KEY ("userId","negotiationId")
);
