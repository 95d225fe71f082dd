# The SDK runs on the builder's own processor, and publishes for the image's.
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN dotnet publish src/Api --configuration Release --os linux --arch "$TARGETARCH" --no-self-contained --output out

# OR-Tools needs glibc, which rules out Alpine.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN install --directory --owner "$APP_UID" --mode 700 /data
WORKDIR /app
COPY --from=build /source/out .
ENV LeastCore__DataDirectory=/data
USER $APP_UID
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/LeastCore.Api.dll"]
